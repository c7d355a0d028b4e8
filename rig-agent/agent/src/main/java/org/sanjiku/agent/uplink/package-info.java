/** Numbers readings, spools them, and sends them to the service. Internal. */
@NullMarked
package org.sanjiku.agent.uplink;

import org.jspecify.annotations.NullMarked;
