/** The service's end of the agents' WebSocket. */
@NullMarked
package org.sanjiku.service.link;

import org.jspecify.annotations.NullMarked;
