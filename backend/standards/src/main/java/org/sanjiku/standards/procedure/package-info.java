/** Runs a test: a pure function from the stored state and the next reading or action to a new state and a command. */
@NullMarked
package org.sanjiku.standards.procedure;

import org.jspecify.annotations.NullMarked;
