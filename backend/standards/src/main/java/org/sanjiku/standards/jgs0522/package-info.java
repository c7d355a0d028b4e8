/** JGS 0522 and JGS 0523: consolidated-undrained triaxial compression, without and with pore pressure. */
@NullMarked
package org.sanjiku.standards.jgs0522;

import org.jspecify.annotations.NullMarked;
