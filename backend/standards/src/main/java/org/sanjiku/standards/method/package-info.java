/** What a test method is, and the formulas, checks and report items that the methods share. */
@NullMarked
package org.sanjiku.standards.method;

import org.jspecify.annotations.NullMarked;
