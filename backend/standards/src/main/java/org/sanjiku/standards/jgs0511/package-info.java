/** JIS A 1216 and JGS 0511: unconfined compression. Their text is not at hand, so their rules are from practice. */
@NullMarked
package org.sanjiku.standards.jgs0511;

import org.jspecify.annotations.NullMarked;
