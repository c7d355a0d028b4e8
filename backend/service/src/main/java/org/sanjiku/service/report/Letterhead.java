package org.sanjiku.service.report;

import org.jspecify.annotations.Nullable;
import org.sanjiku.service.exchange.Picture;

/** Whose report it is. The name may be empty. */
public record Letterhead(String labName, @Nullable Picture logo) {}
