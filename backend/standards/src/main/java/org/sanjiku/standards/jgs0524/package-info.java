/** JGS 0524: consolidated-drained triaxial compression. */
@NullMarked
package org.sanjiku.standards.jgs0524;

import org.jspecify.annotations.NullMarked;
