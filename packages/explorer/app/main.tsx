document.title = 'Tradewind';
