/** JGS 0525: K0-consolidated undrained triaxial compression. */
@NullMarked
package org.sanjiku.standards.jgs0525;

import org.jspecify.annotations.NullMarked;
