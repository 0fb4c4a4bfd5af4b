function report = noma_audit(gains, powerW, varargin)
%NOMA_AUDIT Judge anyone's allocation: is it feasible, and how far is it from the optimum?
%   REPORT = NOMA_AUDIT(GAINS, POWERW, NAME, VALUE, ...) takes K-by-N watts, with the gains
%   and the names of NOMA_SOLVE that describe the problem. It also takes:
%     decodingOrder    a row for each subcarrier, as NOMA_SOLVE gives it, or a cell of vectors; users
%                      count from 0. By default it is the order of the gains
%     beams            with channels, complex K-by-N-by-A; GAINS is then [], and POWERW may be
%     tolerance        the relative amount by which a constraint may be passed; 1e-9
%     maxLoss          the largest share of the optimum that may be lost; any by default
%     ignoreBelowW     a smaller power is taken as 0
%     workLimit        that of the search for the optimum
%     claimTolerance   the relative amount by which a claim may be wrong; 1e-9. Claims go by
%                      the names of a solution's fields, as in 'weightedSumRate', 4.64
%
%   REPORT is a struct of the fields of noma-audit/1, among them:
%     verdict          'valid' or 'refuted'
%     violations       a struct array of constraint, user, subcarrier and message, or [].
%                      As in all of Noma's reports, users and subcarriers count from 0
%     relativeLossBound
%                      the most that the loss can be; relativeLoss if the optimum is proven
%     undecided        the claims, and maxLoss, that were neither confirmed nor refuted
%     optimum, certifiedBound, relativeLoss, lossParts, weightedSumRate, userRatesBps, notes
%
%   Example:
%     report = noma_audit([1; 0.1], [10; 10], 'totalPowerW', 20, 'noiseW', 1, ...
%                         'subcarrierBandwidthHz', 1, 'maxUsersPerSubcarrier', 2, 'weights', [1 2]);
%     report.relativeLoss   % 0.0031
%
%   See also NOMA_SOLVE, NOMA_BUILD.

narginchk(2, Inf);
numbers = {'weightedSumRate', 'optimum', 'optimumUpperBound', 'relativeLoss', 'priceBound', 'powerPrice', ...
           'certifiedBound', 'suggestedIgnoreBelowW', 'objectiveValue', 'optimumBound', 'optimumStepW', 'leastPowerW', ...
           'relativeLossBound'};
[matrices, pairs, shape] = take_antennas(struct('gains', {gains}, 'powerW', {powerW}), name_value_pairs(varargin));
report = call_noma('audit', matrices, pairs, numbers, struct('userRatesBps', shape(1)));
end
