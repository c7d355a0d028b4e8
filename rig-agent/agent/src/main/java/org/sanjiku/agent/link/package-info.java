/** Serial ports and TCP connections, for drivers. Internal. */
@NullMarked
package org.sanjiku.agent.link;

import org.jspecify.annotations.NullMarked;
