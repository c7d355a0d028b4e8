/** Reads other programs' files and writes results for them. No Spring, so that the command line can use it alone. */
@NullMarked
package org.sanjiku.service.exchange;

import org.jspecify.annotations.NullMarked;
