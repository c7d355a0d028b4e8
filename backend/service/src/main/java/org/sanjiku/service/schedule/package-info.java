/** Entering a series and queueing its specimens on rigs. */
@NullMarked
package org.sanjiku.service.schedule;

import org.jspecify.annotations.NullMarked;
