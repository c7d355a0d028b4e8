/** Renders a report as JSON, a text table, HTML and PDF. No Spring, so that the command line can use it alone. */
@NullMarked
package org.sanjiku.service.report;

import org.jspecify.annotations.NullMarked;
