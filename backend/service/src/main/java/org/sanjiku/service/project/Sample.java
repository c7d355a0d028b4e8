package org.sanjiku.service.project;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.database.Stored;
import org.sanjiku.standards.calc.Rounding;

/** Soil from one place and depth, from which specimens are cut. */
@Entity
@SuppressWarnings("NullAway.Init") // JPA sets the fields.
public class Sample extends Stored {
    @ManyToOne(optional = false)
    private Project project;

    private String name;
    private @Nullable String location;

    @Column(name = "top_depth_m")
    private @Nullable Double topDepthM;

    @Column(name = "bottom_depth_m")
    private @Nullable Double bottomDepthM;

    private @Nullable String soil;
    private @Nullable Double particleDensity;

    protected Sample() {}

    Sample(Project project, Catalogue.NewSample entered) {
        this.project = project;
        describe(entered);
    }

    void describe(Catalogue.NewSample entered) {
        this.name = entered.name().strip();
        this.location = entered.location();
        this.topDepthM = entered.topDepthM();
        this.bottomDepthM = entered.bottomDepthM();
        this.soil = entered.soil();
        this.particleDensity = entered.particleDensity();
    }

    public Project project() {
        return project;
    }

    public String name() {
        return name;
    }

    public @Nullable String location() {
        return location;
    }

    public @Nullable Double topDepthM() {
        return topDepthM;
    }

    public @Nullable Double bottomDepthM() {
        return bottomDepthM;
    }

    /** As in {@code 8.00 – 8.80 m}. */
    public @Nullable String depth() {
        return Stream.of(topDepthM, bottomDepthM)
                .filter(Objects::nonNull)
                .map(Rounding.decimals(2)::format)
                .reduce((top, bottom) -> top + " – " + bottom)
                .map(range -> range + " m")
                .orElse(null);
    }

    public @Nullable String soil() {
        return soil;
    }

    public @Nullable Double particleDensity() {
        return particleDensity;
    }
}
