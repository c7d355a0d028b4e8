/** Reads any logger's table of readings: finds its header, says what each column is, and which rows are which stage. */
@NullMarked
package org.sanjiku.service.exchange.logger;

import org.jspecify.annotations.NullMarked;
