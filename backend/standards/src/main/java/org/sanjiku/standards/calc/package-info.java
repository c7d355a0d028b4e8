/** Quantities, and formulas that are computed from the very text that is shown as their explanation. */
@NullMarked
package org.sanjiku.standards.calc;

import org.jspecify.annotations.NullMarked;
