/** JGS 0527: triaxial compression of unsaturated soil. */
@NullMarked
package org.sanjiku.standards.jgs0527;

import org.jspecify.annotations.NullMarked;
