/** Writes a series in the formats that clients ask for: electronic-delivery XML, AGS, xlsx and CSV. */
@NullMarked
package org.sanjiku.service.export;

import org.jspecify.annotations.NullMarked;
