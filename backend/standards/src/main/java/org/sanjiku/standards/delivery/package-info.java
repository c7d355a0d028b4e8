/** What a method says of the files that its results come from and go to. The service reads and writes the bytes. */
@NullMarked
package org.sanjiku.standards.delivery;

import org.jspecify.annotations.NullMarked;
