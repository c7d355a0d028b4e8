/** A report's content, as data that a page and a PDF both render. */
@NullMarked
package org.sanjiku.standards.report;

import org.jspecify.annotations.NullMarked;
