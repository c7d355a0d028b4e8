/** Who changed what, when and why. The database's triggers write it; this package tells them who and why, and reads it back. */
@NullMarked
package org.sanjiku.service.audit;

import org.jspecify.annotations.NullMarked;
