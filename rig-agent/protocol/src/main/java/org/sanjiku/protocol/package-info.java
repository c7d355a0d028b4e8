/** The wire vocabulary between an agent and the service; see docs/protocol.md. */
@NullMarked
package org.sanjiku.protocol;

import org.jspecify.annotations.NullMarked;
