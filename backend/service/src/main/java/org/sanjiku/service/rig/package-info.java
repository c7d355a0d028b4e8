/** The rigs, their tokens, and what their agents last said. */
@NullMarked
package org.sanjiku.service.rig;

import org.jspecify.annotations.NullMarked;
