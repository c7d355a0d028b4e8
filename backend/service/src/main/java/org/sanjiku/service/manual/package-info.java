/** Control by hand of a rig that has no test on it. */
@NullMarked
package org.sanjiku.service.manual;

import org.jspecify.annotations.NullMarked;
