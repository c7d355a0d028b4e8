/** Entering a series, booking its specimens on rigs, and calling each in its turn. */
@NullMarked
package org.sanjiku.service.schedule;

import org.jspecify.annotations.NullMarked;
