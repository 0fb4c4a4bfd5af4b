function solution = noma_solve(gains, varargin)
%NOMA_SOLVE Allocate subcarriers and power in downlink multi-carrier NOMA.
%   SOLUTION = NOMA_SOLVE(GAINS, NAME, VALUE, ...) takes K-by-N linear power gains |h|^2,
%   or complex amplitudes h, with a row for each user and a column for each subcarrier.
%   Names are in any letter case. A struct stands for its fields, and [] leaves a name out.
%
%   Required:
%     totalPowerW            the budget in watts
%     noiseW                 watts on a subcarrier: a scalar, K-by-1, 1-by-N or K-by-N
%     subcarrierBandwidthHz  a scalar, or N
%     maxUsersPerSubcarrier  M; 1 is orthogonal access
%
%   Optional:
%     weights                K; all 1 by default
%     subcarrierPowerCapW    a scalar, or N
%     minRateBps             a scalar, or K
%     maxSubcarriersPerUser  1 is user pairing
%     userPowerCapW          a scalar, or K
%     objective              'weighted-sum-rate' (the default), 'min-power', 'max-min-rate',
%                            or 'energy-efficiency' with circuitPowerW and amplifierEfficiency
%     channelKnowledge       'perfect' (the default), 'statistics', or 'estimate' with
%                            gainErrorVariance: a scalar, K-by-1 or K-by-N
%     outage                 the chance that a link cannot carry its rate: a scalar, or K
%     algorithm              'exact', 'opt', 'eps', 'grad', 'tsdp', 'equal', 'ftpc', 'near-far',
%                            'lddp' or 'polyblock', with its settings: stepW, gap, workLimit,
%                            epsilon, form, toleranceW, maxIterations, decay
%     certificate            true, for the proof of exact's bound in the field of that name
%
%   SOLUTION is a struct of the fields of noma-solution/1, among them:
%     status                 'optimal', 'bounded' or 'feasible'; or 'infeasible' or 'unknown',
%                            with a reason and NaN for the powers
%     powerW                 K-by-N watts
%     userRatesBps           K-by-1
%     weightedSumRate, objectiveValue, objectiveBound
%   and also:
%     gap                    the most that is lost: 1 - value / bound, or 1 - bound / value for
%                            'min-power'; NaN with no bound or no allocation
%
%   Example:
%     best = noma_solve([1; 0.1], 'totalPowerW', 20, 'noiseW', 1, 'subcarrierBandwidthHz', 1, ...
%                       'maxUsersPerSubcarrier', 2, 'weights', [1 2]);
%     best.powerW   % 8 W and 12 W
%
%   See also NOMA_AUDIT, NOMA_BUILD.

narginchk(1, Inf);
numbers = {'stepW', 'objectiveValue', 'objectiveBound', 'weightedSumRate', 'upperBound', 'powerPrice', ...
           'leastPowerW', 'operations'};
sizes = struct('userRatesBps', size(gains, 1), 'powerW', [size(gains, 1), size(gains, 2)]);
solution = call_noma('solve', struct('gains', {gains}), varargin, numbers, sizes);
solution.gap = relative_gap(solution.objective, solution.objectiveValue, solution.objectiveBound);
end
