/** JGS 0551: torsional shear of a hollow cylinder. */
@NullMarked
package org.sanjiku.standards.jgs0551;

import org.jspecify.annotations.NullMarked;
