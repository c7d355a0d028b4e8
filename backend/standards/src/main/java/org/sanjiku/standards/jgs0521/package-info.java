/** JGS 0521: unconsolidated-undrained (UU) triaxial compression. Its text is not at hand, so its rules are from practice. */
@NullMarked
package org.sanjiku.standards.jgs0521;

import org.jspecify.annotations.NullMarked;
