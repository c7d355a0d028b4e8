/** Plans run against a simulated rig, with the real procedure and the real control code. */
@NullMarked
package org.sanjiku.service.rehearsal;

import org.jspecify.annotations.NullMarked;
