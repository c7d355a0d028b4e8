package org.sanjiku.service.project;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import org.sanjiku.service.database.Stored;

/** Specimens of one sample, prepared alike and tested by one method. */
@Entity
@Table(name = "series")
@SuppressWarnings("NullAway.Init") // JPA sets the fields.
public class SpecimenSeries extends Stored {
    @ManyToOne(optional = false)
    private Sample sample;

    private String method;
    private String preparation;

    protected SpecimenSeries() {}

    SpecimenSeries(Sample sample, String method, String preparation) {
        this.sample = sample;
        this.method = method;
        this.preparation = preparation;
    }

    public Sample sample() {
        return sample;
    }

    public String method() {
        return method;
    }

    public String preparation() {
        return preparation;
    }
}
