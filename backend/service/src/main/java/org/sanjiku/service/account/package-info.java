/** Who may sign in, and what each role may reach. */
@NullMarked
package org.sanjiku.service.account;

import org.jspecify.annotations.NullMarked;
