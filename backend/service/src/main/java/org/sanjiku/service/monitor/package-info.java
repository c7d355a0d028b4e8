/** Pushes the rigs' values to browsers, and tells them when anything else has changed. */
@NullMarked
package org.sanjiku.service.monitor;

import org.jspecify.annotations.NullMarked;
