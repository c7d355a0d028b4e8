/** Reduces one specimen's readings, in a single pass, by the recipe of its method. */
@NullMarked
package org.sanjiku.standards.reduction;

import org.jspecify.annotations.NullMarked;
