/** The driver for instruments that speak lines of text. Internal. */
@NullMarked
package org.sanjiku.agent.text;

import org.jspecify.annotations.NullMarked;
