/** Copies a lab's whole database into one zip while it works, and from there into an empty one. */
@NullMarked
package org.sanjiku.service.backup;

import org.jspecify.annotations.NullMarked;
