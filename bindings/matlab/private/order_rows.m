function rows = order_rows(lists)
%ORDER_ROWS A cell with a list of users for each subcarrier as a matrix, with each row filled up with -1.

if ~all(cellfun(@(users) isnumeric(users) && isreal(users), lists))
    error('noma:badInput', 'decodingOrder: it does not hold users. Give a vector of them for each subcarrier.');
end
rows = -ones(numel(lists), max([1; cellfun(@numel, lists(:))]));
for subcarrier = 1:numel(lists)
    rows(subcarrier, 1:numel(lists{subcarrier})) = lists{subcarrier};
end
end
