/** A guided check of an idle rig, which tries its parts and measures what tests must correct for. */
@NullMarked
package org.sanjiku.service.commissioning;

import org.jspecify.annotations.NullMarked;
