package org.sanjiku.service.intake;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.sanjiku.service.exchange.Upload;
import org.springframework.stereotype.Service;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Makes previews on threads of its own, so that a page can show how far a long one has come. */
@Service
class Previews implements AutoCloseable {
    private static final int WAIT_S = 3;

    /** Once for its curves, and twice more if it can be reduced. */
    private static final int PASSES = 3;

    private final Importer importer;
    private final ExecutorService threads = Executors.newFixedThreadPool(2);
    private final Map<Integer, Job> jobs = new ConcurrentReferenceHashMap<>();

    record Job(Answers answers, Meter meter, Future<Preview> preview) {
        /** Empty if it is not ready within a few seconds. */
        Optional<Preview> await() {
            try {
                return Optional.of(preview.get(WAIT_S, TimeUnit.SECONDS));
            } catch (TimeoutException e) {
                return Optional.empty();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return Optional.empty();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof CancellationException) {
                    return Optional.empty();
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            }
        }
    }

    Previews(Importer importer) {
        this.importer = importer;
    }

    synchronized Job of(Uploads.Draft draft) {
        Job job = jobs.get(draft.id());
        if (job == null || !job.answers.equals(draft.answers())) {
            forget(draft.id());
            Meter meter = new Meter();
            job = new Job(draft.answers(), meter, threads.submit(() -> {
                Upload upload = importer.open(draft.files(), meter);
                List<Importer.Repeat> repeats = importer.repeats(draft.files(), upload);
                meter.expect(PASSES * Importer.bytes(draft.files()));
                return Preview.of(upload, draft.answers(), repeats);
            }));
            jobs.put(draft.id(), job);
        }
        return job;
    }

    synchronized void forget(int uploadId) {
        Optional.ofNullable(jobs.remove(uploadId)).ifPresent(job -> job.meter.abandon());
    }

    @Override
    public void close() {
        jobs.values().forEach(job -> job.meter.abandon());
        threads.shutdown();
    }
}
