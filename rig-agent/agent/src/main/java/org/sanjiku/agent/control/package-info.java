/** Control loops, limits and checks of the gauges. No I/O and no clock. Internal. */
@NullMarked
package org.sanjiku.agent.control;

import org.jspecify.annotations.NullMarked;
