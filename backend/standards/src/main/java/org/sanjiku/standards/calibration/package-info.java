/** Fits a gauge's raw counts to a reference, and holds the residuals against clause 4 of each standard. */
@NullMarked
package org.sanjiku.standards.calibration;

import org.jspecify.annotations.NullMarked;
