package org.sanjiku.service.settings;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.web.OneLine;
import org.sanjiku.service.web.Version;

/** The mail server's password is not here but in the environment, so that no page, backup or audit entry holds it. */
public record Settings(
        @NotNull @Schema(description = Version.AS_READ) Integer version,

        @Schema(description = "If false, a report is released as soon as it is issued") @Nullable
        Boolean reviewRequired,

        @Schema(description = "Whether someone who worked on a test may approve its report") @Nullable
        Boolean ownApprovalAllowed,

        @Pattern(regexp = URL, message = "field.url")
        @Schema(description = "The service's address, for links in notices")
        @Nullable
        String publicUrl,

        @Pattern(regexp = "[\\w.:-]{1,200}", message = "field.host") @Nullable
        String smtpHost,

        @Min(1) @Max(65_535) @Schema(defaultValue = "25") @Nullable
        Integer smtpPort,

        @Nullable Boolean smtpStarttls,
        @OneLine @Nullable String smtpUser,

        @Pattern(regexp = ADDRESS, message = "field.email") @Nullable
        String mailFrom,

        @Pattern(regexp = URL, message = "field.url") @Schema(description = "Gets a POST of JSON for alarms") @Nullable
        String webhookUrl,

        @OneLine(max = 60) @Schema(description = "As in Asia/Tokyo. Default: the service's") @Nullable
        String timeZone,

        @Schema(type = "string", defaultValue = "09:00") @Nullable
        LocalTime workFrom,

        @Schema(type = "string", defaultValue = "17:00") @Nullable
        LocalTime workTo,

        @Size(min = 1, max = 7) @Schema(description = "Monday is 1. Default: 1 to 5") @Nullable
        List<@NotNull @Min(1) @Max(7) Integer> workDays,

        @Schema(
                description =
                        "Whether CU tests in total stress are fitted as octahedral shear stress on consolidation stress, by default")
        @Nullable
        Boolean envelopeOctahedral,

        @Schema(description = "Whether an envelope passes through the origin where its fit gives c below 0, by default")
        @Nullable
        Boolean envelopeOriginIfNegative) {
    /** One plain address: no name, no list, and nothing that could end a header. */
    public static final String ADDRESS = "[\\w.%+'-]{1,64}@[A-Za-z0-9.-]{1,190}";

    /** @deprecated a failed constraint is worded from its code, here {@code field.email} */
    @Deprecated
    public static final String NOT_AN_ADDRESS = "must be one e-mail address, such as lab@example.com";

    private static final String URL = "https?://[\\w.:\\[\\]-]{1,200}([/?][\\w.~:/?@!$&'()*+,;=%-]{0,800})?";

    /** With no default for envelopes. */
    public Settings(
            Integer version,
            @Nullable Boolean reviewRequired,
            @Nullable Boolean ownApprovalAllowed,
            @Nullable String publicUrl,
            @Nullable String smtpHost,
            @Nullable Integer smtpPort,
            @Nullable Boolean smtpStarttls,
            @Nullable String smtpUser,
            @Nullable String mailFrom,
            @Nullable String webhookUrl,
            @Nullable String timeZone,
            @Nullable LocalTime workFrom,
            @Nullable LocalTime workTo,
            @Nullable List<Integer> workDays) {
        this(
                version,
                reviewRequired,
                ownApprovalAllowed,
                publicUrl,
                smtpHost,
                smtpPort,
                smtpStarttls,
                smtpUser,
                mailFrom,
                webhookUrl,
                timeZone,
                workFrom,
                workTo,
                workDays,
                false,
                false);
    }

    public boolean reviews() {
        return Boolean.TRUE.equals(reviewRequired);
    }

    public boolean allowsOwnApproval() {
        return Boolean.TRUE.equals(ownApprovalAllowed);
    }

    public WorkingHours hours() {
        return new WorkingHours(
                timeZone == null ? ZoneId.systemDefault() : ZoneId.of(timeZone),
                requireNonNullElse(workFrom, LocalTime.of(9, 0)),
                requireNonNullElse(workTo, LocalTime.of(17, 0)),
                requireNonNullElse(workDays, List.of(1, 2, 3, 4, 5)).stream()
                        .map(DayOfWeek::of)
                        .collect(Collectors.toSet()));
    }

    /** Empty if the service does not know its own address. */
    public String link(String path) {
        return publicUrl == null ? "" : publicUrl.replaceAll("/+$", "") + path;
    }
}
