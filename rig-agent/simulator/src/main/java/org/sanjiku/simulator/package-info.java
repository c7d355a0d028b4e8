/** Soil and apparatus behind a Modbus server. It knows nothing of procedures: it answers only to actuators and valves. */
@NullMarked
package org.sanjiku.simulator;

import org.jspecify.annotations.NullMarked;
