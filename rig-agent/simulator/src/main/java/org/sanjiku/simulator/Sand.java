package org.sanjiku.simulator;

/**
 * A sand in the form of Li and Dafalias (2000), whose dilatancy and hardening depend on the state ψ = e − ec: denser than
 * critical, it dilates, peaks and softens.
 *
 * @param shearModulusNumber G0 in G = G0·(2.97 − e)²/(1 + e)·√(p'·pa)
 * @param criticalRatio M, the stress ratio q/p' at critical state
 * @param criticalVoidRatio eΓ in ec = eΓ − λc·(p'/pa)^0.7
 * @param criticalSlope λc
 * @param dilatancy d0 in d = d0·(exp(mψ) − η/M)
 * @param dilatancyPower m
 * @param hardening h in Kp = h·G·(M/η − exp(nψ))
 * @param peakPower n
 */
public record Sand(
        double shearModulusNumber,
        double poissonRatio,
        double criticalRatio,
        double criticalVoidRatio,
        double criticalSlope,
        double dilatancy,
        double dilatancyPower,
        double hardening,
        double peakPower,
        double voidRatio,
        double particleDensity,
        double consolidationCoefficientMm2PerS,
        double airShare)
        implements Skeleton {}
