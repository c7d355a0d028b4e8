package org.sanjiku.service.project;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;
import org.sanjiku.service.database.Stored;

/** One cylinder of soil, as it was measured before its test. */
@Entity
@SuppressWarnings("NullAway.Init") // JPA sets the fields.
public class Specimen extends Stored {
    @ManyToOne(optional = false)
    private SpecimenSeries series;

    private int position;
    private double diameterMm;
    private double heightMm;

    @Column(name = "wet_mass_g")
    private @Nullable Double wetMassG;

    protected Specimen() {}

    Specimen(SpecimenSeries series, int position, double diameterMm, double heightMm, @Nullable Double wetMassG) {
        this.series = series;
        this.position = position;
        this.diameterMm = diameterMm;
        this.heightMm = heightMm;
        this.wetMassG = wetMassG;
    }

    public SpecimenSeries series() {
        return series;
    }

    /** Its number in the series, from 1. */
    public int position() {
        return position;
    }

    public double diameterMm() {
        return diameterMm;
    }

    public double heightMm() {
        return heightMm;
    }

    public @Nullable Double wetMassG() {
        return wetMassG;
    }
}
