/** Turns uploaded files into results, asking a person what a logger's files do not say. */
@NullMarked
package org.sanjiku.service.intake;

import org.jspecify.annotations.NullMarked;
