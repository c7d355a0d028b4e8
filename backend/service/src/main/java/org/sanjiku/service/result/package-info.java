/** A series' result, from rigs or from files, and the reports issued of it. */
@NullMarked
package org.sanjiku.service.result;

import org.jspecify.annotations.NullMarked;
