/** The JGS test methods, in plain Java with no I/O. */
@NullMarked
package org.sanjiku.standards;

import org.jspecify.annotations.NullMarked;
