/** The driver for Modbus TCP and RTU. Internal. */
@NullMarked
package org.sanjiku.agent.modbus;

import org.jspecify.annotations.NullMarked;
