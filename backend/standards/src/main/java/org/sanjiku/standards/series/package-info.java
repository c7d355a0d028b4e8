/** The specimens of one sample taken together: Mohr circles and their envelope. */
@NullMarked
package org.sanjiku.standards.series;

import org.jspecify.annotations.NullMarked;
