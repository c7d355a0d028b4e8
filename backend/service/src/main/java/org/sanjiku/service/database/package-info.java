/** Where the lab's data lives: an embedded PostgreSQL in a data folder, or an external one. */
@NullMarked
package org.sanjiku.service.database;

import org.jspecify.annotations.NullMarked;
