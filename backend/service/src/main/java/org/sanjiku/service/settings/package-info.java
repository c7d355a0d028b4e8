/** What a manager chooses for the whole lab. */
@NullMarked
package org.sanjiku.service.settings;

import org.jspecify.annotations.NullMarked;
