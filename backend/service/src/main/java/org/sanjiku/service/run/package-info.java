/** One specimen's test on one rig: its queue, procedure, setpoints and readings. */
@NullMarked
package org.sanjiku.service.run;

import org.jspecify.annotations.NullMarked;
