package org.sanjiku.service.web;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.Map;
import java.util.function.Function;
import org.springframework.boot.ssl.pem.PemContent;

/** The lab's certificate, with any intermediate ones after it, and its private key: both PEM files. */
public record Tls(Path certificate, Path key) {
    private static final String BUNDLE = "spring.ssl.bundle.pem.lab.";

    /** @throws IOException naming the file and the cause, before anything is started for nothing */
    public static Tls checked(Path certificate, Path key) throws IOException {
        X509Certificate own =
                read(certificate, "a certificate", pem -> pem.getCertificates().get(0));
        PrivateKey secret = read(key, "a private key without a passphrase", pem -> requireNonNull(pem.getPrivateKey()));
        if (!arePair(secret, own.getPublicKey())) {
            throw new IOException(key + " is not the key of the first certificate in " + certificate);
        }
        return new Tls(certificate.toAbsolutePath(), key.toAbsolutePath());
    }

    private static <T> T read(Path file, String what, Function<PemContent, T> part) throws IOException {
        try {
            return part.apply(PemContent.load(file));
        } catch (IOException | RuntimeException e) {
            throw new IOException(
                    file + (Files.isReadable(file) ? " does not hold " + what + " in PEM form" : " cannot be read"), e);
        }
    }

    private static boolean arePair(PrivateKey secret, PublicKey shown) {
        try {
            Signature signature = Signature.getInstance(
                    switch (shown.getAlgorithm()) {
                        case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
                        case "EC" -> "SHA256withECDSA";
                        default -> shown.getAlgorithm();
                    });
            signature.initSign(secret);
            byte[] signed = signature.sign();
            signature.initVerify(shown);
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    /** The files are read again when they change, so a renewal needs no restart. */
    public Map<String, Object> properties() {
        return Map.of(
                "server.ssl.bundle",
                "lab",
                BUNDLE + "keystore.certificate",
                "file:" + certificate,
                BUNDLE + "keystore.private-key",
                "file:" + key,
                BUNDLE + "reload-on-update",
                true);
    }
}
