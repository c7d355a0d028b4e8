/** Reads sheets, readings and archives, and writes our own. No Spring, so that the command line can use it alone. */
@NullMarked
package org.sanjiku.service.exchange;

import org.jspecify.annotations.NullMarked;
