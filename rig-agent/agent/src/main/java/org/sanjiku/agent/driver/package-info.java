/** What a kind of device implements. A driver uses only this package, {@code yaml} and {@code link}. */
@NullMarked
package org.sanjiku.agent.driver;

import org.jspecify.annotations.NullMarked;
