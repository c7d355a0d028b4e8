/** The service's end of the agents' WebSocket. */
@NullMarked
package org.sanjiku.service.agentlink;

import org.jspecify.annotations.NullMarked;
